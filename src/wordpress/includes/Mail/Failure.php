<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** Why an email could not be sent this time. The message is for the site's owner. */
final class Failure extends \RuntimeException
{
    /** The loopback request for the reply's page got no usable response. */
    public const PAGE = 'page';
    public const MAILER = 'mailer';
    /** PHP stopped, or other code threw. */
    public const CRASH = 'crash';

    public string $cause;

    public function __construct(string $cause, string $detail)
    {
        // The detail is stored, so remove email addresses: a mail server's error names the recipient.
        parent::__construct(mb_substr((string) preg_replace('/\S+@\S+/', '…', sanitize_text_field($detail)), 0, 200));
        $this->cause = $cause;
    }
}
