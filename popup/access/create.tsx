import type { JSX } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'
import type { NetworkSettings } from '../../src/network/settings'
import { useAction } from '../hooks/use-action'
import { useKeptDraft } from '../hooks/use-draft'
import { send } from '../link/send'
import { ROUTES } from '../routes'
import { Button } from '../shared/button'
import { Form } from '../shared/form'
import { checkPassword } from '../shared/new-password'
import { Notice } from '../shared/notice'
import { go, goInPlace } from '../view'
import { CheckPhrase } from './check-phrase'
import { phraseToWriteDown } from './new-phrase'
import { BLANK_SET_UP, SET_UP_PARAMETERS, type SetUp, SetUpFields } from './set-up-fields'
import { ShowPhrase } from './show-phrase'
import { StepHeading } from './step-heading'

/** Each step has an address, so that the browser's Back and Forward move between them. */
const STEPS = { phrase: `${ROUTES.create}?step=phrase`, check: `${ROUTES.create}?step=check` }

export function Create({
  route,
  suggested,
}: {
  route: string
  suggested: NetworkSettings
}): JSX.Element {
  const [setUp, setSetUp] = useState(BLANK_SET_UP)
  // Absent until the first step, as it stands now, has been accepted.
  const [phrase, setPhrase] = useState<string>()
  const isResumed = useKeptDraft('new phrase')?.value !== undefined
  const action = useAction()
  const network = setUp.network ?? suggested
  const { password, privacySignal } = setUp

  // The password is not kept through a reload, so the later steps lead back to it.
  useLayoutEffect(() => {
    if (phrase === undefined && route !== ROUTES.create) location.replace(ROUTES.create)
  }, [phrase, route])

  const changeSetUp = (changed: SetUp): void => {
    setSetUp(changed)
    setPhrase(undefined)
  }

  const begin = async (): Promise<void> => {
    checkPassword(setUp)
    // Has the worker judge the address now, and not two steps later.
    await send('suggestNetwork', { network })
    setPhrase(await phraseToWriteDown())
    goInPlace(STEPS.phrase)
  }

  if (phrase !== undefined && route === STEPS.phrase) {
    return (
      <ShowPhrase
        words={phrase.split(' ')}
        onBack={() => history.back()}
        onDone={() => goInPlace(STEPS.check)}
      />
    )
  }
  if (phrase !== undefined && route === STEPS.check) {
    return (
      <CheckPhrase
        words={phrase.split(' ')}
        onBack={() => history.back()}
        finish={() =>
          send('setUp', { secret: phrase, password, network, privacySignal, isNew: true })
        }
      />
    )
  }
  return (
    <Form
      action={action}
      work={begin}
      parameters={SET_UP_PARAMETERS}
      buttons={
        <>
          <Button onClick={() => go(ROUTES.home)}>Back</Button>
          <Button look="primary" busy={action.busy}>
            Continue
          </Button>
        </>
      }
    >
      <StepHeading step={1} title="Choose a password" focused={false} />
      {isResumed && (
        <Notice tone="info">
          Your recovery phrase stays the same, so what you have written down still holds.
        </Notice>
      )}
      <SetUpFields
        setUp={setUp}
        onChange={changeSetUp}
        suggested={suggested}
        action={action}
        focused
      />
    </Form>
  )
}
