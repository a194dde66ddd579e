/** Text from a page or a file must not move the cursor or recolour the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, ' ');

export const oneLine = (text: string): string => text.trim().replace(/\s*\n\s*/g, ' ');

/** Progress and errors. They go to standard error, since standard output holds only the result. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}
