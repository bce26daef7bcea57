/** Lower case as Ruby has it: each character alone, with no rule for a final sigma. */
export const downcase = (text: string): string => text.replaceAll('Σ', 'σ').toLowerCase();
