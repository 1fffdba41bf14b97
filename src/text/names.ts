/** The names in a list that has white space between them, as the tables of this project write it. */
export function namesIn(list: string | undefined): string[] {
  return list?.split(/\s+/) ?? [];
}
