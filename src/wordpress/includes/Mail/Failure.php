<?php

declare(strict_types=1);

namespace CommentElements\Mail;

defined('ABSPATH') || exit;

/** Why a mail could not go out this time. Its message is for the site's owner. */
final class Failure extends \RuntimeException
{
    /** The site's request for its own page got no usable answer. */
    public const PAGE = 'page';
    public const MAILER = 'mailer';
    /** PHP stopped, or other code threw. */
    public const CRASH = 'crash';

    public string $cause;

    public function __construct(string $cause, string $detail)
    {
        // The detail is stored, and a mail server's refusal names the recipient.
        parent::__construct(mb_substr((string) preg_replace('/\S+@\S+/', '…', sanitize_text_field($detail)), 0, 200));
        $this->cause = $cause;
    }
}
