import { FORMER_VALUES, fieldsOf, textOf } from '@plugport/runtime/bridge';

/**
 * Pi starts each command with its own environment, and only one extension could replace its shell tool. So the variables
 * are set while tools run, and taken back before the next request to the model.
 */
export function setVariables(variables: Record<string, string> | undefined): void {
  Object.assign(process.env, variables);
}

export function restoreVariables(): void {
  for (const [name, value] of Object.entries({ ...fieldsOf(process.env[FORMER_VALUES]), [FORMER_VALUES]: '' })) {
    if (value) process.env[name] = textOf(value);
    else delete process.env[name];
  }
}
