import type { JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import { CLAIM_LABELS, type FactValue, factText } from '../../src/facts/claims'
import type { FactScope } from '../../src/permissions/kinds/fact'
import { FactInput } from '../facts/fact-input'
import { readTyped } from '../facts/read-typed'
import { Button } from '../shared/button'
import { hasRoomToSave, type Option, optionsOf, pickedOption, sourceOf, TYPED } from './fact-choice'
import type { ControlsProps, KindView } from './kind-view'
import { Radios } from './radios'

type Props = ControlsProps<FactScope>

/** The value as plain text, until the user wants another or there is none. */
function Controls(props: Props): JSX.Element {
  const { subject, draft, edit } = props
  const [opened, setOpened] = useState(false)
  const editor = useRef<HTMLDivElement>(null)
  const options = optionsOf(props)
  const picked = pickedOption(props)

  // The button that had the focus is gone.
  useLayoutEffect(() => {
    const wanted = picked ? ':checked' : '.fact-input :is(input, textarea)'
    if (!opened || editor.current?.contains(document.activeElement)) return
    editor.current?.querySelector<HTMLElement>(wanted)?.focus()
  }, [opened])

  const open = (): void => {
    setOpened(true)
    if (options.length <= 1) edit({ picked: TYPED })
  }

  // Five empty fields are too many for something that is left out.
  const isSpare = subject.claim === 'address' && !draft.ticked && draft.typed === undefined
  if (!opened && (picked || isSpare)) {
    const verb = picked ? 'Change' : 'Add'
    return (
      <div class="fact-shown">
        {picked && <Value option={picked} />}
        <Button look="quiet" small label={`${verb} ${nounOf(props)}`} onClick={open}>
          {verb}
        </Button>
      </div>
    )
  }
  return (
    <div ref={editor} class="fact-editor">
      {options.length > 0 && (
        <Radios
          label={`Which ${nounOf(props)}`}
          class="fact-options"
          optionClass="choice"
          options={[
            ...options.map((option) => ({ value: option.key, label: <Value option={option} /> })),
            { value: TYPED, label: 'Another' },
          ]}
          value={picked?.key ?? TYPED}
          onChange={(key) => {
            setOpened(true)
            edit({ picked: key, ticked: true })
          }}
        />
      )}
      {!picked && <Typing {...props} />}
    </div>
  )
}

function nounOf({ subject }: Props): string {
  return CLAIM_LABELS[subject.claim].toLowerCase()
}

function Value({ option: { value, source } }: { option: Option }): JSX.Element {
  return (
    <span>
      <bdi>{factText(value)}</bdi>
      {'save' in source && <span class="note"> (for this app only)</span>}
    </span>
  )
}

function isEmpty(typed: FactValue = ''): boolean {
  return (typeof typed === 'string' ? typed : Object.values(typed).join('')).trim() === ''
}

function Typing(props: Props): JSX.Element {
  const { subject, draft, insisting, edit } = props
  const isBlank = isEmpty(draft.typed)
  const { problem } = readTyped(subject.claim, draft.typed)
  const advice = isBlank ? `${problem} Or untick it.` : problem
  return (
    <>
      <FactInput
        unlabelled
        claim={subject.claim}
        value={draft.typed}
        onInput={(typed) => edit({ typed, picked: TYPED, ticked: true })}
        problem={insisting && draft.ticked ? advice : undefined}
      />
      {!isBlank && <Keeping {...props} />}
    </>
  )
}

function Keeping(props: Props): JSX.Element {
  const { draft, personaName, edit } = props
  if (!hasRoomToSave(props)) {
    return <p class="note">For this app only: you have saved as many of these as Keyward keeps.</p>
  }
  return (
    <Radios
      label={`Where to keep this ${nounOf(props)}`}
      class="cluster fact-keeping note"
      optionClass="choice"
      options={[
        { value: false, label: personaName ? `Save to ${personaName}` : 'Save in Keyward' },
        { value: true, label: 'For this app only' },
      ]}
      value={draft.appOnly ?? false}
      onChange={(appOnly) => edit({ appOnly })}
    />
  )
}

export const fact: KindView<FactScope> = {
  group: 'Your details',
  isRemembered: () => true,
  Controls,
  narrow: (asked) => {
    const source = sourceOf(asked)
    return source === undefined ? 'invalid' : { fact: source }
  },
}
