import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import type { CertificateView } from '../../src/holdings/views'
import { useQuery } from '../hooks/use-query'
import { Heading } from '../shared/heading'
import { Loaded } from '../shared/loaded'
import { Certificate } from './certificate'
import { Pager } from './pager'
import { useStandings } from './standing'
import { TrustedCertifiers } from './trusted-certifiers'
import './holdings.css'

export function Certificates(): JSX.Element {
  const [page, setPage] = useState(0)
  return (
    <>
      <Heading>Certificates</Heading>
      <Loaded query={useQuery('certificates', { page })}>
        {(paged) => (
          <>
            {paged.total === 0 && (
              <div class="card empty">
                <h2>No certificates yet</h2>
                <p class="muted">
                  A certificate is a signed statement about you, such as your age. You get one
                  through its certifier’s app, and choose who sees each detail.
                </p>
              </div>
            )}
            <List certificates={paged.items} />
            <Pager of="certificates" paged={paged} onTurn={setPage} />
          </>
        )}
      </Loaded>
      <Loaded query={useQuery('trust', {})}>
        {(trust) => <TrustedCertifiers trust={trust} />}
      </Loaded>
    </>
  )
}

function List({ certificates }: { certificates: CertificateView[] }): JSX.Element {
  const standings = useStandings(certificates)
  return (
    <>
      {certificates.map((each) => (
        <Certificate
          key={JSON.stringify([each.certifier, each.type, each.serialNumber])}
          certificate={each}
          standings={standings}
        />
      ))}
    </>
  )
}
