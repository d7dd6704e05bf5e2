import type { JSX } from 'preact'
import { formatNumber, lowerFirst } from '../../src/messages/format'
import { gather } from '../../src/permissions/lines'
import type { Held } from '../../src/permissions/question'
import { viewOf } from '../kinds'
import { Title } from '../shared/title'

/** More would push what is new off the first screen. */
const MAX_NAMED = 3

function particularsOf({ scope }: Held): string | undefined {
  return viewOf(scope.kind).particulars?.(scope)
}

/** What the app has whatever the answer is. */
export function HeldAlready(props: { held: Held[]; isOpen: boolean }): JSX.Element | null {
  const { held, isOpen } = props
  if (held.length === 0) return null
  const lines = gather(held)
  const named = lines.slice(0, MAX_NAMED).map(({ title, members }) => {
    const particulars = members.flatMap((member) => particularsOf(member) ?? [])
    return [lowerFirst(title), ...particulars.map((text) => `(${lowerFirst(text)})`)].join(' ')
  })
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
                <Title {...member.words} /> {particularsOf(member)}
              </li>
            ))}
        </ul>
      ) : (
        <bdi>{[...named, ...(more > 0 ? [`and ${formatNumber(more)} more`] : [])].join('; ')}.</bdi>
      )}
    </section>
  )
}
