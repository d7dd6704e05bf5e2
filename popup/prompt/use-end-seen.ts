import type { RefObject } from 'preact'
import { useLayoutEffect, useState } from 'preact/hooks'

/** Fractions of a pixel are lost in zooming. */
const TOLERANCE = 1

export interface EndSeen {
  isSeen: boolean
  scrollOn: () => void
}

/** Zoomed in, the whole prompt scrolls under the answers. Otherwise only its body does. */
function layoutOf(body: HTMLElement): { scroller: Element; lowerEdge: number } {
  const prompt = body.parentElement ?? body
  const answers = prompt.querySelector('.answers')?.getBoundingClientRect().top ?? innerHeight
  return {
    scroller: body.scrollHeight > body.clientHeight ? body : prompt,
    lowerEdge: Math.min(body.getBoundingClientRect().bottom, answers, innerHeight),
  }
}

function isEndInView(body: HTMLElement | null): boolean {
  const end = body?.querySelector('.lines')?.getBoundingClientRect().bottom
  return !body || end === undefined || end <= layoutOf(body).lowerEdge + TOLERANCE
}

/**
 * Whether the last line has been in view since the question changed or the user zoomed in.
 * Some systems hide scroll bars, and "Allow" must not grant what the user never had before them.
 */
export function useEndSeen(body: RefObject<HTMLElement | null>, shown: string): EndSeen {
  const [isSeen, setSeen] = useState(true)

  useLayoutEffect(() => {
    const restart = (): void => setSeen(isEndInView(body.current))
    let height = innerHeight
    const onResize = (): void => {
      if (innerHeight < height) restart()
      else look()
      height = innerHeight
    }
    const look = (): void => setSeen((before) => before || isEndInView(body.current))
    // Closing a line can bring the end into view without any scrolling.
    const observer = new ResizeObserver(look)
    for (const part of body.current?.children ?? []) observer.observe(part)
    restart()
    addEventListener('resize', onResize)
    addEventListener('scroll', look, true)
    return () => {
      observer.disconnect()
      removeEventListener('resize', onResize)
      removeEventListener('scroll', look, true)
    }
  }, [body, shown])

  const scrollOn = (): void => {
    if (body.current === null) return
    const { scroller, lowerEdge } = layoutOf(body.current)
    // Less than all that is in view, so that no line is skipped.
    scroller.scrollBy(0, (lowerEdge - scroller.getBoundingClientRect().top) * 0.7)
  }
  return { isSeen, scrollOn }
}
