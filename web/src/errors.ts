export function messageOf(error: unknown): string {
  // Emscripten throws objects that have a message but are not errors.
  return String((error as { message?: unknown } | null)?.message ?? error);
}
