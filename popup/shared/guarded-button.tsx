import type { ComponentChildren, ComponentProps, JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Button } from './button'

const INERT_MS = 500

interface Props {
  /** Any change to it makes the button inert again. */
  shown?: string
  busy?: boolean
  look?: ComponentProps<typeof Button>['look']
  small?: boolean
  /** The accessible name, where the text alone does not tell this button from its neighbours. */
  label?: string
  /** Without it, the button submits its form, and Enter in a field counts as a press. */
  onPress?: () => void
  children: ComponentChildren
}

/**
 * A button that grants, pays, erases or discloses. It may appear under a double click or a held key,
 * by chance or because an app timed its prompt so. It therefore takes only a press that began after
 * the user had time to see it.
 */
export function GuardedButton(props: Props): JSX.Element {
  const { shown, busy = false, look = 'primary', small, label, onPress, children } = props
  const [looksInert, setLooksInert] = useState(true)
  // The click that focuses the window arrives before the next render, so state would be too late.
  const inert = useRef(true)
  const press = useRef<'none' | 'good' | 'early'>('none')

  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined
    const setInert = (value: boolean): void => {
      inert.current = value
      setLooksInert(value)
    }
    const restart = (): void => {
      setInert(true)
      if (press.current === 'good') press.current = 'early'
      clearTimeout(timer)
      timer = setTimeout(() => setInert(false), INERT_MS)
    }
    restart()
    addEventListener('focus', restart)
    document.addEventListener('visibilitychange', restart)
    return () => {
      clearTimeout(timer)
      removeEventListener('focus', restart)
      document.removeEventListener('visibilitychange', restart)
    }
  }, [shown])

  const begin = (): void => {
    press.current = inert.current || busy ? 'early' : 'good'
  }

  const finish = (event: MouseEvent): void => {
    // A screen reader clicks with no press at all.
    const isInTime = !inert.current && !busy && press.current !== 'early'
    press.current = 'none'
    // A slow double click can outlast the wait.
    if (isInTime && event.detail <= 1) onPress?.()
    else event.preventDefault()
  }

  return (
    <button
      type={onPress ? 'button' : 'submit'}
      class={`button ${look}${small ? ' small' : ''}`}
      aria-label={label}
      aria-disabled={looksInert || busy}
      onPointerDown={begin}
      onKeyDown={(event) => {
        if (event.key !== 'Enter' && event.key !== ' ') return
        if (event.repeat) event.preventDefault()
        else begin()
      }}
      onClick={finish}
    >
      {children}
    </button>
  )
}
