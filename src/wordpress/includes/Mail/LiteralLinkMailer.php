<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use PHPMailer\PHPMailer\PHPMailer;

defined('ABSPATH') || exit;

/**
 * For PHP's mail(), PHPMailer encodes any header value of more than 47 characters, and no mail client reads an
 * encoded List-Unsubscribe. PHPMailer has no setting for that, so this subclass sends our emails.
 */
final class LiteralLinkMailer extends PHPMailer
{
    /** Another plugin's subclass may deliver in a way of its own, which a copy would bypass. */
    public static function canStandInFor(object $mailer): bool
    {
        return in_array(get_class($mailer), [PHPMailer::class, 'WP_PHPMailer'], true) && $mailer->Mailer === 'mail';
    }

    public static function copyOf(PHPMailer $mailer): self
    {
        $copy = new self();
        foreach (get_object_vars($mailer) as $name => $value) {
            if (property_exists($copy, $name)) {
                $copy->$name = $value;
            }
        }
        return $copy;
    }

    public function encodeHeader($str, $position = 'text')
    {
        // Printable ASCII, within the 998 characters that a line may have.
        return preg_match('~^<https?://[\x21-\x7e]{1,960}>$~D', (string) $str) ? $str : parent::encodeHeader($str, $position);
    }
}
