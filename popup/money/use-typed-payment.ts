import { type Dispatch, type StateUpdater, useEffect, useState } from 'preact/hooks'
import type { Unit } from '../../src/messages/money-views'
import { keepDraft, useKeptDraft } from '../hooks/use-draft'
import { view } from '../view'
import type { TypedPayment } from './send-form'

/**
 * What is typed into Send. The toolbar popup closes as soon as the user looks elsewhere, such as for
 * the address, so there it is kept. Not past "Review", or a payment that was sent could come back.
 */
export function useTypedPayment(
  unit: Unit,
  isEditing: boolean,
): [TypedPayment, Dispatch<StateUpdater<TypedPayment>>] {
  const [typed, setTyped] = useState<TypedPayment>({ to: '', amount: '', unit, all: false })
  const kept = useKeptDraft<TypedPayment>('send form')
  const keeps = view === 'toolbar' && kept !== undefined

  useEffect(() => {
    if (keeps) setTyped((now) => (now.to || now.amount ? now : (kept.value ?? now)))
  }, [keeps])

  useEffect(() => {
    if (!keeps || !isEditing) return undefined
    keepDraft('send form', typed)
    // A popup that closes runs no clean-up.
    return () => keepDraft('send form', undefined)
  }, [keeps, isEditing, typed])

  return [typed, setTyped]
}
