export const isLoopback = (origin: string): boolean =>
  /^(?:127(?:\.\d+){3}|\[::1\]|(?:.+\.)?localhost)$/.test(URL.parse(origin)?.hostname ?? '');
