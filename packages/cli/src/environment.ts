/** The environment as it was before the command set anything of its own. */
export const originalEnvironment: NodeJS.ProcessEnv = { ...process.env };

/** An environment variable, unless it is unset or blank. */
export function envVariable(name: string): string | undefined {
  return process.env[name]?.trim() || undefined;
}
