import { useState, type ReactElement } from 'react';
import { Button } from '@/components/ui';
import { About } from './about';
import { Matrix } from './matrix';
import { Roles } from './roles';
import type { CatalogProps } from './shown-catalog';

const PARTS = { Matrix, Roles, About };

export function CatalogBrowser({ catalog }: CatalogProps): ReactElement {
  const [part, setPart] = useState<keyof typeof PARTS>('Matrix');
  const Part = PARTS[part];
  return (
    <>
      <div className="catalog-bar row" role="group" aria-label={`Parts of ${catalog.name}`}>
        {(['Matrix', 'Roles', 'About'] as const).map((name) => (
          <Button key={name} aria-pressed={name === part} onClick={() => setPart(name)}>
            {name}
          </Button>
        ))}
      </div>
      <Part catalog={catalog} />
    </>
  );
}
