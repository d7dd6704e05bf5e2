import type { JSX } from 'preact'
import { formatMoment, formatNumber, lowerFirst } from '../../src/messages/format'
import { gather } from '../../src/permissions/lines'
import type { Held } from '../../src/permissions/question'
import { useNow } from '../hooks/use-now'
import { viewOf } from '../kinds'
import { Title } from '../shared/title'

/** More would push what is new off the first screen. */
const MAX_NAMED = 3

function particularsOf({ scope, expiresAt }: Held, now: number): string | undefined {
  // The title of a limit with a duration names its end already.
  const isCutShort = scope.kind === 'spending' && scope.duration === undefined && expiresAt
  return isCutShort
    ? `Until ${formatMoment(expiresAt, now)}`
    : viewOf(scope.kind).particulars?.(scope)
}

/** What the app has whatever the answer is. */
export function HeldAlready(props: { held: Held[]; isOpen: boolean }): JSX.Element | null {
  const { held, isOpen } = props
  const now = useNow()
  const aside = (grant: Held): string => {
    const text = particularsOf(grant, now)
    return text === undefined ? '' : ` (${lowerFirst(text)})`
  }
  if (held.length === 0) return null
  const lines = gather(held)
  const named = lines
    .slice(0, MAX_NAMED)
    .map(({ title, members }) => `${lowerFirst(title)}${members.map(aside).join('')}`)
  const more = lines.slice(MAX_NAMED).flatMap(({ members }) => members).length
  return (
    <section class="held note" aria-label="Allowed already">
      <strong>It keeps what you allowed before: </strong>
      {isOpen ? (
        <ul>
          {lines
            .flatMap(({ members }) => members)
            .map((member, place) => (
              <li key={place}>
                <Title {...member.words} />
                {aside(member)}
              </li>
            ))}
        </ul>
      ) : (
        <bdi>{[...named, ...(more > 0 ? [`and ${formatNumber(more)} more`] : [])].join('; ')}.</bdi>
      )}
    </section>
  )
}
