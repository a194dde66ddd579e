/** The profile's fields for reading what the page does: identity, credentials, refusals and narrowing. */
export const observingFields = {};
