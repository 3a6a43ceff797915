import { Info } from 'lucide-react';
import { Fragment, type ReactNode, useEffect, useMemo, useState } from 'react';
import { type MessageKey, t } from '../i18n/index.ts';
import { strandsOf } from '../measure/parts.ts';
import { headerOf, MOST_DRAWN_PIXELS } from '../mesh/alpha-maps.ts';
import { useSettledDocument } from '../state/editor.ts';
import { extrasOf } from '../vrm/extras.ts';
import { asList } from '../vrm/json.ts';
import { type Licence, readMeta } from '../vrm/meta.ts';
import './file.css';

const MOST_EXTRAS = 200;
const MOST_CHARACTERS = 2000;

export function File() {
  const doc = useSettledDocument();
  const { json, rig, source } = doc;
  const meta = useMemo(() => readMeta(source), [source]);
  const extras = useMemo(() => extrasOf(doc), [doc]);
  const { length } = source.bytes;
  const size =
    length < 1e6
      ? t('file.kilobytes', { kilobytes: Math.ceil(length / 1e3) })
      : t('file.megabytes', { megabytes: (length / 1e6).toFixed(1) });
  const count = (amount: number) => amount.toLocaleString('en-US');
  return (
    <div className="file-tab">
      <Thumbnail
        bytes={meta.thumbnail && headerOf(meta.thumbnail).pixels <= MOST_DRAWN_PIXELS ? meta.thumbnail : undefined}
      />
      <Facts
        title="file.about"
        rows={[
          ['file.title', meta.title],
          ['file.authors', meta.authors.join(', ')],
          [
            'file.version',
            `VRM ${rig.version}${meta.specVersion && meta.specVersion !== rig.version ? ` (${meta.specVersion})` : ''}`,
          ],
          ['file.exporter', meta.exporter],
          ['file.size', size],
          [
            'file.extensions',
            asList(json.extensionsUsed)
              .filter((name) => typeof name === 'string')
              .join(', '),
          ],
        ]}
      />
      <Facts
        title="file.counts"
        rows={[
          ['file.springs', count(strandsOf(rig, rig.chains).length)],
          ['file.joints', count(new Set(rig.chains.flatMap(({ joints }) => joints.map(({ node }) => node))).size)],
          ['outliner.colliders', count(rig.colliders.length)],
          ['file.groups', count(rig.groups.length)],
          ['file.nodes', count(rig.skeleton.nodes.length)],
          ['file.meshes', count(asList(json.meshes).length)],
          ['file.materials', count(asList(json.materials).length)],
        ]}
      />
      {meta.licence && <Terms licence={meta.licence} />}
      {extras.length > 0 && (
        <section className="extras">
          <h3>{t('file.extras')}</h3>
          <dl>
            {extras.slice(0, MOST_EXTRAS).map(({ pointer, owner, value }) => (
              <Fragment key={pointer}>
                <dt title={pointer}>{owner ?? t('changes.file')}</dt>
                <dd>{shortened(typeof value === 'string' ? value : JSON.stringify(value))}</dd>
              </Fragment>
            ))}
          </dl>
          {extras.length > MOST_EXTRAS && (
            <p className="muted">{t('file.moreExtras', { count: extras.length - MOST_EXTRAS })}</p>
          )}
        </section>
      )}
    </div>
  );
}

const shortened = (text: string) => (text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text);

function Facts({ title, rows, children }: { title: MessageKey; rows: [MessageKey, string?][]; children?: ReactNode }) {
  return (
    <section>
      <h3>{t(title)}</h3>
      <dl>
        {rows.map(
          ([label, text]) =>
            text && (
              <Fragment key={label}>
                <dt>{t(label)}</dt>
                <dd>{shortened(text)}</dd>
              </Fragment>
            ),
        )}
      </dl>
      {children}
    </section>
  );
}

function Terms({ licence: { name, modify, redistribute, credit, wear, commercial, further } }: { licence: Licence }) {
  return (
    <Facts
      title="licence.title"
      rows={[
        ['licence.name', name],
        ['licence.modify', t(modify ? `licence.modify.${modify}` : 'licence.unsaid')],
        ['licence.redistribute', t(redistribute ? `licence.redistribute.${redistribute}` : 'licence.unsaid')],
        ['licence.credit', credit && t(`licence.credit.${credit}`)],
        ['licence.wear', wear && t(`licence.wear.${wear}`)],
        ['licence.commercial', commercial && t(`licence.commercial.${commercial}`)],
        ['licence.further', further.join('\n')],
      ]}
    />
  );
}

function Thumbnail({ bytes }: { bytes: Uint8Array | undefined }) {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    // The browser tells PNG, JPEG and WebP apart by their content. An explicit type stops it from reading the bytes as
    // SVG.
    const made = bytes && URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'image/png' }));
    setUrl(made);
    return () => void (made && URL.revokeObjectURL(made));
  }, [bytes]);
  return url && <img src={url} alt={t('file.thumbnail')} onError={() => setUrl(undefined)} />;
}

/** The notice does not block editing, since the user is often the avatar's author. */
export function LicenceNotice() {
  const { source } = useSettledDocument();
  const forbids = useMemo(() => readMeta(source).licence?.modify === 'no', [source]);
  return (
    forbids && (
      <p className="licence-notice" role="note">
        <Info size={13} />
        <span>{t('licence.notice')}</span>
      </p>
    )
  );
}
