import { Compass } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { APPLICATION_SPECIFIER } from '../../src/specifiers/syntax.js';
import type { Reference } from '../../src/values/value.js';
import { APPLICATION_CLASS } from '../model/classes.js';
import { EmptyState } from '../parts/empty-state.js';
import { navigate, useAddress, type Address } from '../shell/address.js';
import { elementsOf, listingOf } from './classes.js';
import { Collection } from './collection/collection.js';
import { ExplorerContext, useExplorer, useNewExplorer } from './context.js';
import './explorer.css';
import { useLive } from './live/use-live.js';
import { Inspector } from './object/inspector.js';
import { APPLICATION_HREF, hrefOfPlace, hrefThroughOwners, placeAt } from './place.js';
import { Sidebar } from './sidebar.js';
import { StatusBar } from './status-bar.js';

export default function Page(): ReactNode {
  const [explorer, notice] = useNewExplorer();
  const address = useAddress();
  return (
    <ExplorerContext value={explorer}>
      <div className="explorer">
        <Sidebar current={address.path[0]} />
        <Content address={address} />
        <StatusBar notice={notice} />
      </div>
    </ExplorerContext>
  );
}

function Content({ address }: { address: Address }): ReactNode {
  const { lexicon } = useExplorer();
  if (address.page === '') {
    const [kind] = elementsOf(lexicon, APPLICATION_CLASS);
    return <Redirection href={kind ? hrefOfPlace({ trail: [], kind }) : APPLICATION_HREF} />;
  }
  if (address.path.length === 0) {
    return (
      <div className="explorer-application">
        <Inspector target={APPLICATION_SPECIFIER} trail={[]} />
      </div>
    );
  }
  const place = placeAt(lexicon, address);
  if (!place) return <Nowhere reason="The address names a class that this dictionary does not have." />;
  const { trail, kind, selected } = place;
  const isListed = trail.length > 0 || listingOf(lexicon, APPLICATION_CLASS, kind.name) !== undefined;
  if (selected && !isListed) return <WayDown key={selected.id} object={selected} />;
  return <Collection key={hrefOfPlace({ trail, kind })} place={place} />;
}

function WayDown({ object }: { object: Reference }): ReactNode {
  const { answer, error } = useLive(hrefThroughOwners, object);
  if (error) return <Nowhere reason={error.message} />;
  return answer !== undefined && <Redirection href={answer} />;
}

function Redirection({ href }: { href: string }): ReactNode {
  useEffect(() => navigate(href, { replace: true }), [href]);
  return null;
}

function Nowhere({ reason }: { reason: string }): ReactNode {
  return (
    <EmptyState icon={Compass} title="Nothing is at this address">
      {reason} Choose something from the sidebar.
    </EmptyState>
  );
}
