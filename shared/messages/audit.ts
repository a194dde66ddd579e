/** Where an audit is. While mapping, `done` counts the pages that were found. */
export interface AuditStep {
  stage: 'mapping' | 'visiting' | 'writing';
  /** None while mapping. */
  account?: string;
  path: string;
  done?: number;
  total?: number;
}
