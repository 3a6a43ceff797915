import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { t } from '../../i18n/index.ts';
import { IconButton } from './icon-button.tsx';

interface Props {
  title: string;
  role?: 'alertdialog';
  onClose(): void;
  children: ReactNode;
}

/** A modal dialog. */
export function Sheet({ title, role, onClose, children }: Props) {
  return (
    <ModalOverlay className="backdrop" isOpen isDismissable onOpenChange={onClose}>
      <Modal className="sheet floating">
        <Dialog role={role}>
          <div className="sheet-title">
            <Heading slot="title">{title}</Heading>
            <IconButton label={t('close')} icon={X} onClick={onClose} />
          </div>
          {children}
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
