import { cpus, loadavg, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { ensureChromium } from '../scripts/driver/ensure-chromium'
import { messageOf } from '../src/messages/errors'
import { buildBoth } from './build'
import { compare, ROW_IDS } from './compare'
import { FLOOD_IDS, measureFloods } from './flood/measure'
import { measureFootprint } from './footprint'
import { GROWTH_IDS, measureGrowth } from './growth'

const COMPARISON_IDS = [...ROW_IDS, 'footprint', 'flood', ...FLOOD_IDS]

const USAGE = `Usage: npm run bench -- [--growth] [--only ID,ID] [--json]

Builds Keyward and the reference stack, and times them side by side in Chromium. Then times
an app while another site floods the wallet: "flood" is all of those rows.

  --growth    Instead, time Keyward at 1,000 and at 10,000 actions, and watch its heap
  --only      Some of: ${COMPARISON_IDS.join(', ')}
              With --growth, of: ${GROWTH_IDS.join(', ')}
  --json      End with the comparison as one line of JSON, in milliseconds
  -h, --help  Show this text`

function chooser(only: string | undefined, known: string[]): (id: string) => boolean {
  const chosen = only?.split(',') ?? known
  const unknown = chosen.find((id) => !known.includes(id))
  if (unknown !== undefined) throw new Error(`“${unknown}” is not one of ${known.join(', ')}.`)
  return (id) => chosen.includes(id)
}

function describeMachine(): string {
  const [load = 0] = loadavg()
  const memory = Math.round(totalmem() / 2 ** 30)
  return `${cpus().length} × ${cpus()[0]?.model}, ${memory} GiB, load ${load.toFixed(1)}`
}

async function main(): Promise<void> {
  const flag = { type: 'boolean' } as const
  const { values } = parseArgs({
    options: { json: flag, growth: flag, only: { type: 'string' }, help: { ...flag, short: 'h' } },
  })
  if (values.help) return console.log(USAGE)
  if (values.growth && values.json) throw new Error('--json does not go with --growth.')
  const isChosen = chooser(values.only, values.growth ? GROWTH_IDS : COMPARISON_IDS)
  ensureChromium()
  console.log(`Machine: ${describeMachine()}`)
  await buildBoth()
  if (values.growth) return measureGrowth(isChosen)
  const rows = await compare(isChosen)
  if (isChosen('footprint')) await measureFootprint()
  await measureFloods(isChosen)
  if (values.json) console.log(JSON.stringify({ rows }))
}

main().catch((error: unknown) => {
  console.error(`\n${messageOf(error)}`)
  process.exitCode = 1
})
