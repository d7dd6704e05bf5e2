import type { JSX } from 'preact'
import { formatMoment } from '../../src/messages/format'
import { plainName } from '../../src/messages/plain-text'
import type { CertificateScope } from '../../src/permissions/kinds/certificate'
import { tickedFields, toggleField } from './fields'
import type { Asked, ControlsProps, KindView } from './kind-view'

function listFields({ fields }: CertificateScope): string {
  return `${fields.length === 1 ? 'Field' : 'Fields'}: ${fields.map(plainName).join(', ')}`
}

/** No answer takes back what the app holds, so only the other fields can be unticked. */
function newFields({ subject, item }: Asked<CertificateScope>): string[] {
  return subject.fields.filter((field) => !item.heldFields?.includes(field))
}

function shownFields(asked: Asked<CertificateScope>): string[] {
  const { subject, item, draft } = asked
  const shown = [...(item.heldFields ?? []), ...tickedFields(newFields(asked), draft)]
  return subject.fields.filter((field) => shown.includes(field))
}

/** One grant must cover all the fields of a proof, so those that the app holds get its end too. */
function extension({ subject, question, draft, lifetime, now }: Asked<CertificateScope>): string {
  const endsAt = now + (lifetime ?? Infinity) * 1000
  const endsOf = (field: string): number[] =>
    question.held
      .filter(
        ({ scope }) =>
          scope.kind === 'certificate' &&
          scope.type === subject.type &&
          scope.verifier === subject.verifier &&
          scope.fields.includes(field),
      )
      .map(({ expiresAt }) => expiresAt ?? Infinity)
  const ends = subject.fields.map(endsOf).filter(({ length }) => length > 0)
  const first = Math.min(...ends.map((all) => Math.max(...all)))
  return draft.ticked && first < endsAt
    ? `This also extends what it has only until ${formatMoment(first, now)}.`
    : ''
}

function Controls(props: ControlsProps<CertificateScope>): JSX.Element {
  const { subject, draft, edit } = props
  const [open, shown] = [newFields(props), shownFields(props)]
  return (
    <div class="cluster" role="group" aria-label="Fields to show">
      {subject.fields.map((field) => (
        <label key={field} class="chip">
          <input
            type="checkbox"
            checked={shown.includes(field)}
            disabled={!open.includes(field)}
            onChange={() => edit(toggleField(open, draft, field))}
          />
          <bdi>{plainName(field)}</bdi>
          {!open.includes(field) && <span class="note"> allowed already</span>}
        </label>
      ))}
    </div>
  )
}

export const certificate: KindView<CertificateScope> = {
  group: 'Certificates',
  isRemembered: () => true,
  reword: (asked) => ({ note: `${asked.item.words.note ?? ''} ${extension(asked)}`.trim() }),
  Controls,
  narrow: (asked) => ({ fields: shownFields(asked) }),
  leavesOutNeed: (asked) =>
    asked.item.neededFields?.some((field) => !shownFields(asked).includes(field)) ?? false,
  particulars: listFields,
}
