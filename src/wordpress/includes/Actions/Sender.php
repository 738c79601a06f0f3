<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Input;
use CommentElements\Settings;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Makes sure that a request comes from one of the site's pages, and not from another site in the visitor's browser. */
final class Sender
{
    private const NONCE_ACTION = 'comment-elements-action';

    public static function isStaticPage(): bool
    {
        return in_array(get_http_origin(), Settings::get('origins'), true);
    }

    /** Guests have no nonce, so this is their protection against CSRF, such as another site liking in their name. */
    public static function checkOrigin(): void
    {
        $origin = get_http_origin();
        $host = preg_replace('#^https?://#', '', $origin);
        $isOwn = Input::server('HTTP_SEC_FETCH_SITE') === 'same-origin'
            || $host === Input::server('HTTP_HOST')
            || strpos(home_url('/'), "$origin/") === 0;
        if ($origin !== '' && !$isOwn && !self::isStaticPage()) {
            throw new Refusal(__('This site takes no requests from that page.', 'comment-elements'), 403);
        }
    }

    /** The error response carries a fresh nonce, so pages need not print one, and an expired one is replaced. */
    public static function checkNonce(Request $request): void
    {
        if (is_user_logged_in() && !wp_verify_nonce($request->text('nonce'), self::NONCE_ACTION)) {
            $message = __('This page is out of date. Reload it and try again.', 'comment-elements');
            throw new Refusal($message, 403, ['nonce' => self::nonce()]);
        }
    }

    /** Empty for a guest. */
    public static function nonce(): string
    {
        return is_user_logged_in() ? wp_create_nonce(self::NONCE_ACTION) : '';
    }
}
