const STARTS_WITH_CONTROL = /^\p{Cc}/u
/** A spreadsheet that splits at semicolons or tabs starts a cell there too, whatever the quotes. */
const BEFORE_FORMULA = /(?<=^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g

/** OWASP, “CSV Injection”: an apostrophe makes text of what would be read as a formula. */
function cell(text: string): string {
  const guarded = text.replace(BEFORE_FORMULA, "'")
  const safe = STARTS_WITH_CONTROL.test(guarded) ? `'${guarded}` : guarded
  return `"${safe.replaceAll('"', '""')}"`
}

/** One record of RFC 4180. */
export function csvRecord(cells: (string | number | undefined)[]): string {
  return `${cells.map((value) => (typeof value === 'number' ? `"${value}"` : cell(value ?? ''))).join(',')}\r\n`
}
