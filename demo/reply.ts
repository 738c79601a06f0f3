export interface Reply {
  status?: number;
  headers?: Record<string, string | number>;
  body?: string | Buffer;
}

export function json(value: unknown, status = 200, headers = {}): Reply {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(value) };
}
