/**
 * A page's libraries may replace any global or method. So code that runs in the page's own world
 * takes what it needs before the page's first script, and later uses only that and the operators.
 * These are the ones that every such script needs.
 */
export const { apply } = Reflect
export const { parse } = JSON

// oxlint-disable-next-line typescript/unbound-method -- It is applied to its subject below.
const { slice } = ''

export function sliceText(text: unknown, ...range: number[]): string {
  return apply(slice, text, range)
}
