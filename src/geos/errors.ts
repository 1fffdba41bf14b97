/** The lines with which GEOS starts the report of an error, or of a warning. */
export const LOCATION_LINE = /\*{5} LOCATION: *(\S+)/;
export const HEADING_LINE = /\*{5} ([A-Za-z]+)\s*$/;
export const MESSAGE_LINE = /\*{5} (?:Rank \d+|Message[^:]*): *(.*)/;
export const SIGNAL_LINE = /Received signal (\d+)/;

/** Source files that report errors for many callers, so that only the message tells them apart. */
export const SHARED_ERROR_PLACES: readonly string[] = [
  'Group.hpp',
  'Group.cpp',
  'Wrapper.hpp',
  'ObjectCatalog.hpp',
  'MappedVector.hpp',
  'xmlWrapper.cpp',
  'xmlWrapper.hpp',
];
