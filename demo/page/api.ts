const TIMEOUT_MS = 10_000;
const RETRIES = 3;

export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export type Api = <Result = unknown>(method: string, path: string, body?: unknown) => Promise<Result>;

export function messageOf(body: unknown, status: number): string {
  const { message, error } = (body ?? {}) as { message?: string; error?: { message?: string } };
  return message ?? error?.message ?? `The request failed with status ${status}.`;
}

export function createApi(base: string, headers: () => Record<string, string>): Api {
  async function send(method: string, path: string, body: unknown, retries: number): Promise<Response> {
    const response = await fetch(base + path, {
      method,
      headers: { Accept: 'application/json', ...(body ? { 'Content-Type': 'application/json' } : {}), ...headers() },
      body: body ? JSON.stringify(body) : undefined,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (response.status !== 429 || !retries) return response;
    await new Promise((resolve) => setTimeout(resolve, Number(response.headers.get('Retry-After') ?? 1) * 1000));
    return send(method, path, body, retries - 1);
  }

  return async <Result>(method: string, path: string, body?: unknown) => {
    const response = await send(method, path, body, RETRIES);
    if (response.redirected) throw new ApiError('Your session has expired. Sign in again.', 401);
    const result: unknown = await response.json().catch(() => undefined);
    if (!response.ok) throw new ApiError(messageOf(result, response.status), response.status);
    return result as Result;
  };
}
