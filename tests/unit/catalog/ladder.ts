/** Each role contains the next, and has a share of the capabilities to itself. */
export function ladder(roles, capabilities) {
  const share = capabilities / roles;
  return {
    format: 'rolelens-catalog',
    version: 1,
    id: 'ladder',
    name: 'Ladder',
    sources: [{ id: 'made', title: 'Generated' }],
    capabilities: Array.from({ length: capabilities }, (_, at) => ({ name: `Capability ${at}` })),
    roles: Array.from({ length: roles }, (_, at) => ({
      name: `Role ${at}`,
      contains: at + 1 < roles ? [`Role ${at + 1}`] : [],
      allow: Array.from({ length: share }, (_, step) => `Capability ${at * share + step}`),
    })),
  };
}
