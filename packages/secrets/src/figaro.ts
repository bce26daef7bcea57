// Figaro's application.yml: variables for every environment, and sections that override them for one.

import { AcsError } from '@acs/crypto';
import { quote } from '@acs/format/errors';
import { checkTextSize, setVariable } from './env-text.js';
import { readSections, type Section } from './figaro-yaml.js';

/** Every Rails application has these, with or without a section. */
const STANDARD_ENVIRONMENTS = ['development', 'test', 'production'];

/** The `.env` text for the variables that Figaro would set in `environment`. */
export async function fromFigaro(source: string, environment: string | undefined): Promise<string> {
  const top = [...(await readSections(source))];
  const sections = new Map(top.filter((pair): pair is [string, Section] => pair[1] instanceof Map));
  // A section with nothing in it reads as a variable with no value.
  const known = [
    ...STANDARD_ENVIRONMENTS,
    ...top.filter(([, value]) => typeof value !== 'string').map(([name]) => name),
  ];
  const isValidChoice = environment === undefined ? sections.size === 0 : known.includes(environment);
  if (!isValidChoice) {
    const names = [...sections.keys()].map((name) => quote(name)).join(', ') || 'none';
    throw new AcsError('invalid_argument', `The file's sections are: ${names}.`, {
      fix: { option: 'environment', advice: 'Choose one as the environment.' },
    });
  }
  const shared = top.filter(([name]) => !sections.has(name));
  let text = '';
  for (const [name, value] of new Map([...shared, ...(sections.get(environment ?? '') ?? [])])) {
    if (typeof value === 'string') text += setVariable('', name, value);
    else if (value !== null)
      throw new AcsError('invalid_format', `${quote(name)} stands for a whole section. Give it a single value.`);
    // Aliases can make a short file stand for a long text.
    checkTextSize(text.length);
  }
  return text;
}
