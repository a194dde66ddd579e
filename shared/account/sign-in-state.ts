export interface StoredItem {
  name: string;
  value: string;
}

export interface OriginStorage {
  origin: string;
  localStorage: StoredItem[];
  sessionStorage?: StoredItem[];
  [other: string]: unknown;
}

/** What a browser holds of a sign-in. It has the shape of Playwright's storageState. */
export interface SignInState {
  cookies?: (StoredItem & Record<string, unknown>)[];
  origins?: OriginStorage[];
}
