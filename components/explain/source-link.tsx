import type { ReactNode } from 'react';
import type { Reason } from '@/shared/decision/types';

/** An imported catalog can give any address, so only a web address becomes a link. */
export function SourceLink({ title, url }: NonNullable<Reason['source']>): ReactNode {
  if (!url || !/^https?:\/\//i.test(url)) return title;
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {title}
    </a>
  );
}
