import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { Trouble } from '../../src/messages/trouble'

/** What happened and what to do. The service's own text is for those who ask. */
export function TroubleWords({ words, detail }: Trouble): JSX.Element {
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      {words}{' '}
      {detail !== undefined && (
        <button
          type="button"
          class="detail-toggle"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          Technical reason
        </button>
      )}
      {isOpen && <bdi class="cause">{detail}</bdi>}
    </>
  )
}
