/** What the panel's three users come for, by the id of its view. */
export const JOB_TITLES = {
  page: 'See this page as a role',
  audit: 'Audit this app',
  explain: 'Explain someone’s access',
};
