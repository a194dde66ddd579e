import type { ReactNode } from 'react';
import { Callout, Field } from '@/components/ui';
import { LEGACY_ENCODINGS } from '@/shared/importers/formats/encodings';
import { CatalogReview } from './catalog-review';
import './import.css';
import { TeamReview } from './team-review';
import type { ImportReading } from './use-import';

export interface Saved {
  /** What was saved, to end the sentence "Saved…". */
  name: string;
  catalogId?: string;
}

export interface ReviewProps {
  onSaved: (saved: Saved) => void;
  onCancel: () => void;
}

interface Props {
  reading: ImportReading;
  onSaved: ReviewProps['onSaved'];
}

/** Shows what was read. Nothing is stored until the user accepts it. */
export function ImportReview({ reading: { found, source, read, clear }, onSaved }: Props): ReactNode {
  if (!found || !source) return null;
  const encoding = source.encoding ?? found.assumedEncoding;
  const review: ReviewProps = {
    onCancel: clear,
    onSaved(saved) {
      clear();
      onSaved(saved);
    },
  };
  return (
    <>
      {found.notices.map((notice) => (
        <Callout key={notice} tone="warn">
          {notice}
        </Callout>
      ))}
      {encoding && (
        <Field label="Encoding">
          <select value={encoding} onChange={({ target }) => read(() => ({ ...source, encoding: target.value }))}>
            {LEGACY_ENCODINGS.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        </Field>
      )}
      {found.kind === 'team' ? (
        <TeamReview team={found.team} file={found.file} {...review} />
      ) : (
        <CatalogReview found={found} {...review} />
      )}
    </>
  );
}
