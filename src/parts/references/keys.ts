export const ID_KEY = '$id';
export const REF_KEY = '$ref';
export const VALUES_KEY = '$values';

/** What `references: 'preserve'` takes for itself in every object. */
export const REFERENCE_KEYS: readonly string[] = [ID_KEY, REF_KEY, VALUES_KEY];
