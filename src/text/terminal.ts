/** Makes control characters visible, so that a deck's text cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[^\P{Cc}\t]/gu,
    (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
