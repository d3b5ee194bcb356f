/** "1 error", "2 errors". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
