import type { RequestHandler } from 'express';
import type { Host } from '../kit/product';

interface Part {
  id: string;
  method: string;
  url: string;
  headers?: { name: string; value: string }[];
  body?: string;
}

/** Carries out each request of a batch as its caller. The batch has a 200 whatever they have, and bodies are in Base64. */
export function batchApi(host: Host): RequestHandler {
  return async (request, response) => {
    const { batch_request_id, rest_requests = [] } = (request.body ?? {}) as {
      batch_request_id?: string;
      rest_requests?: Part[];
    };
    const signIn = { Cookie: request.get('Cookie') ?? '', 'X-UserToken': request.get('X-UserToken') ?? '' };
    const serviced_requests = [];
    const unserviced_requests = [];
    for (const { id, method, url, headers = [], body } of rest_requests) {
      if (!url.startsWith('/api/now/') || url.includes('batch')) {
        unserviced_requests.push(id);
        continue;
      }
      const reply = await fetch(host.origin + url, {
        method,
        headers: { ...Object.fromEntries(headers.map(({ name, value }) => [name, value])), ...signIn },
        body: body && Buffer.from(body, 'base64'),
        redirect: 'manual',
      });
      const text = Buffer.from(await reply.arrayBuffer()).toString('base64');
      serviced_requests.push({ id, status_code: reply.status, status_text: reply.statusText, body: text });
    }
    response.json({ batch_request_id, serviced_requests, unserviced_requests });
  };
}
