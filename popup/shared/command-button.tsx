import type { ComponentProps, JSX } from 'preact'
import { useAction } from '../hooks/use-action'
import { Button } from './button'
import { GuardedButton } from './guarded-button'
import { Notice } from './notice'

type Props = Omit<ComponentProps<typeof Button>, 'onClick' | 'busy'> & {
  work: () => Promise<unknown>
  /** For work that grants, pays, erases or discloses. */
  guarded?: boolean
}

/** A button that sets something going, and says so beside itself if that fails. */
export function CommandButton({ work, guarded, look = 'plain', ...button }: Props): JSX.Element {
  const { run, busy, error } = useAction()
  return (
    <>
      {guarded ? (
        <GuardedButton {...button} look={look} busy={busy} onPress={() => run(work)} />
      ) : (
        <Button {...button} look={look} busy={busy} onClick={() => run(work)} />
      )}
      {error && <Notice tone="error">{error.message}</Notice>}
    </>
  )
}
