import { parseArgs } from 'node:util'
import project from '../../package.json' with { type: 'json' }
import { codeOf, messageOf, mistyped } from '../../src/messages/errors'
import { checkManifest } from './check'
import { BrokenJson } from './json-position'
import { loadSource } from './load'
import { encodingWarning } from './other-wallets'
import { reportLines } from './report-lines'
import { forTerminal } from './terminal'

const USAGE = 'Usage: keyward check <file or URL> [--origin <origin>] [--json]'
const HELP = `${USAGE}

Reads an app's manifest as Keyward does. Prints the prompt that users will see, each entry that
is ignored, and what other wallets would treat differently.

  <file or URL>      A manifest file, an app's origin, or the address of its /manifest.json
  --origin <origin>  Where a file will be served, such as https://app.example
  --json             Print one JSON object
  -h, --help         Print this help
  -v, --version      Print the version

Exit status: 0 all was read, 1 something was ignored, 2 nothing could be read.`

const OPTIONS = {
  origin: { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

export interface Outcome {
  status: 0 | 1 | 2
  output: string
  errors: string
}

function outcome(status: Outcome['status'], output: string[], errors: string[] = []): Outcome {
  return { status, output: forTerminal(output), errors: forTerminal(errors) }
}

function jsonLines(value: object): string[] {
  return JSON.stringify(value, null, 2).split('\n')
}

function failure(error: unknown, asJson: boolean): Outcome {
  const isUsage =
    codeOf(error)?.startsWith('ERR_PARSE_ARGS') || codeOf(error) === 'WERR_INVALID_PARAMETER'
  const [code, message] = [isUsage ? 'ERR_USAGE' : codeOf(error), messageOf(error)]
  const position = error instanceof BrokenJson ? error.position : {}
  if (asJson) return outcome(2, jsonLines({ error: { code, message, ...position } }))
  return outcome(2, [], isUsage ? [message, USAGE] : [message])
}

function targetOf([command, target, ...rest]: string[]): string {
  if (command !== 'check') throw mistyped('command', 'The only command is "check".')
  if (!target || rest.length > 0) throw mistyped('target', 'Name one file or URL.')
  return target
}

async function run(args: string[], now: number): Promise<Outcome> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true })
  if (values.help) return outcome(0, HELP.split('\n'))
  if (values.version) return outcome(0, [project.version])
  const source = await loadSource(targetOf(positionals), values.origin)
  const { report, question } = checkManifest(source, now)
  const lines = values.json ? jsonLines(report) : reportLines(report, question)
  return outcome(report.ignored.length > 0 ? 1 : 0, lines, encodingWarning(source.bytes))
}

export function runCommand(args: string[], now: number): Promise<Outcome> {
  return run(args, now).catch((error: unknown) => failure(error, args.includes('--json')))
}
