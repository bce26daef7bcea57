/** Lowers the case as Ruby does: one character at a time, with no special rule for a final sigma. */
export const downcase = (text: string): string => text.replaceAll('Σ', 'σ').toLowerCase();
