/** The profile's fields for asking the backend: checks, safe reads, the directory and impersonation. */
export const askingFields = {};
