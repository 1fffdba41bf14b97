export interface FoundFile {
  kind: 'file';
  /** Absolute, with links followed. */
  path: string;
  size: number;
  /** Its permissions, if it lies on the disk. */
  mode?: number;
  group?: number;
}

export type Lookup =
  | FoundFile
  | { kind: 'folder'; path: string }
  /** `reason` follows the file's name, in place of "does not exist". */
  | { kind: 'missing'; reason?: string }
  /** A FIFO, a device or a socket. */
  | { kind: 'special' }
  /** Beyond the folder that reading is confined to. */
  | { kind: 'outside' }
  | { kind: 'unreadable'; reason: string };

/** Where bytes come from: the disk, a zip or a git revision. All paths are absolute. */
export interface FileSource {
  /** Follows links as realpath(3) does, so `link/../x` goes through the link. */
  lookup(path: string): Lookup;
  /** The names in a folder; none if it cannot be listed. */
  list(folder: string): string[];
  /** Why a folder cannot be listed, if it cannot. */
  listingFault?(folder: string): string | undefined;
  /** A chunk is valid only until the next one is asked for. */
  chunks(file: FoundFile): AsyncIterable<Buffer>;
  /** As `chunks`, for a part of a file, if the source can go straight to it. */
  range?: (file: FoundFile, start: number, end: number) => AsyncIterable<Buffer>;
  /** The path as the user would type it. */
  describe(path: string): string;
  /** Reads what has not been read, if the source can tell damage. */
  checkRest?(): Promise<void>;
  close?(): void;
}

export interface Progress {
  /** The file or deck being worked on. */
  item: string;
  done: number;
  /** 0 if it is not known. */
  total: number;
  unit: 'bytes' | 'decks' | 'runs' | 'cells' | 'plots';
}

export interface Digest {
  size: number;
  sha256: string;
}

/** Whether other programs can open a source's files by their paths. Only the disk can seek. */
export const isOnDisk = (source: FileSource): boolean => source.range !== undefined;
