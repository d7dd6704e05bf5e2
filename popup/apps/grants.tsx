import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { ConnectionView, GrantView } from '../../src/messages/views'
import { gather, type Line, lineEach, type Room } from '../../src/permissions/lines'
import { LastUse } from '../activity/unused'
import { DetailsButton, LineNotes, Opener } from '../shared/line-parts'
import { AllAtOnce } from './all-at-once'
import { GrantRow } from './grant-row'
import { describeEnd, liveGrants } from './held'
import { RevokeLine } from './revoke'
import './grants.css'

/** About what is seen of an app's page without scrolling. */
const ROOM: Room = { lines: 5, words: 50 }

interface Props {
  connection: ConnectionView
  now: number
}

/** What an app holds, gathered as in its prompt. */
export function Grants({ connection, now }: Props): JSX.Element | null {
  const [showsDetails, setShowsDetails] = useState(false)
  const live = liveGrants(connection)
  const ended = connection.grants.filter(({ expired }) => expired)
  const details = <DetailsButton isOpen={showsDetails} onToggle={setShowsDetails} />
  if (connection.grants.length === 0) return null
  const section = (heading: string, grants: GrantView[], button?: JSX.Element): JSX.Element => {
    const end = describeEnd(grants, now)
    return (
      <section class="stack tight">
        <div class="spread">
          <h2>{heading}</h2>
          {button}
        </div>
        {end.isCommon && <p class="note">{end.text ?? 'Lasts until you revoke it'}</p>}
        <ul class="rows">
          {(lineEach(grants, ROOM) ?? gather(grants)).map((line) => (
            <GrantLine
              key={`${showsDetails} ${line.members.length === 1 ? line.members[0]?.id : line.title}`}
              line={line}
              startsOpen={showsDetails}
              saysEnd={!end.isCommon}
              {...{ connection, now }}
            />
          ))}
        </ul>
      </section>
    )
  }
  return (
    <>
      {live.length > 0 && section('It can', live, details)}
      {ended.length > 0 && section('It could', ended, live.length > 0 ? undefined : details)}
      {showsDetails && <AllAtOnce connection={connection} />}
    </>
  )
}

function GrantLine(
  props: Props & { line: Line<GrantView>; startsOpen: boolean; saysEnd: boolean },
): JSX.Element {
  const { connection, now, line, saysEnd } = props
  const { title, members } = line
  const [isOpen, setOpen] = useState(props.startsOpen)
  const opener = <Opener items={members.length} isOpen={isOpen} onToggle={setOpen} />
  const [only] = members
  if (only && members.length === 1) {
    return <GrantRow {...{ connection, now, isOpen, saysEnd, opener }} grant={only} />
  }
  const end = describeEnd(members, now)
  return (
    <li class="row grant">
      <div class="grow stack tight">
        <h3>{title}</h3>
        {!isOpen && <LineNotes line={line} />}
        {saysEnd && end.text && <p class="note">{end.text}</p>}
        {!isOpen && <LastUse grants={members} now={now} brief />}
      </div>
      <div class="grant-actions">
        {opener}
        <RevokeLine connection={connection} line={line} />
      </div>
      {isOpen && (
        <ul class="grant-items">
          {members.map((grant) => (
            <GrantRow
              key={grant.id}
              {...{ connection, now, grant }}
              isOpen
              saysEnd={!end.isCommon}
            />
          ))}
        </ul>
      )}
    </li>
  )
}
