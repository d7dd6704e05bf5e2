import type { ComponentChildren, ComponentProps, JSX } from 'preact'
import { useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Button } from './button'

const INERT_MS = 500

interface Props {
  /** Any change to it makes the button inert again. */
  shown?: string
  busy?: boolean
  look?: ComponentProps<typeof Button>['look']
  onPress: () => void
  children: ComponentChildren
}

/**
 * A button that grants, pays, erases or discloses. It may appear under a double click or a held key,
 * by chance or because an app timed its prompt so. It therefore takes only a press that began after
 * the user had time to see it.
 */
export function GuardedButton(props: Props): JSX.Element {
  const { shown, busy = false, look = 'primary', onPress, children } = props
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

  const finish = (): void => {
    // A screen reader clicks with no press at all.
    const accepted = !inert.current && !busy && press.current !== 'early'
    press.current = 'none'
    if (accepted) onPress()
  }

  return (
    <button
      type="button"
      class={`button ${look}`}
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
