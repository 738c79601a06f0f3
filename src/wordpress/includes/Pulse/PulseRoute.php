<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\CurrentRequest;

defined('ABSPATH') || exit;

/** Serves a pulse that has no static file. The response is the same for everyone, and any cache may keep it. */
final class PulseRoute
{
    private const SLUG = 'comment-elements-pulse';
    /** The widget changes the URL's `{time}` every few seconds anyway. */
    private const MAX_AGE = 10;

    public static function register(CurrentRequest $request): void
    {
        if (strpos($request->uri, self::SLUG) !== false) {
            add_action('wp_loaded', static fn () => self::respondIfOwn($request->uri));
        }
    }

    /** A URL template for the widget. Many caches skip or ignore query strings, so it uses a path if permalinks allow that. */
    public static function urlTemplate(): string
    {
        return self::homePath() . (self::hasPaths() ? self::SLUG . '/{name}/{time}/' : '?' . self::SLUG . '={name}&t={time}');
    }

    /** Responds only at the exact URL: a cache that ignores some parameters would otherwise store the pulse as another page. */
    private static function respondIfOwn(string $uri): void
    {
        // A proxy may have stripped the site's subdirectory.
        $home = '(?:' . preg_quote(self::homePath(), '#') . '|/)';
        $route = self::hasPaths() ? self::SLUG . '/((\d+)x\w+)/\d+/?(?:\?.*)?' : '\?' . self::SLUG . '=((\d+)x\w+)&t=\d+';
        if (preg_match("#^$home$route$#", $uri, $asked)) {
            self::send($asked[1], (int) $asked[2]);
        }
    }

    private static function hasPaths(): bool
    {
        return $GLOBALS['wp_rewrite']->using_mod_rewrite_permalinks();
    }

    private static function homePath(): string
    {
        return trailingslashit((string) wp_parse_url(get_option('home'), PHP_URL_PATH));
    }

    private static function send(string $name, int $postId): void
    {
        $isKnown = hash_equals(Pulse::nameOf($postId), $name) && Pulse::isKeptFor($postId);
        if ($isKnown) {
            // Rewrite the static file, in case it has only gone missing.
            Pulse::publish($postId);
        }
        // Caches do not store a response that sets a cookie.
        foreach (['Set-Cookie', 'Expires', 'Pragma'] as $header) {
            header_remove($header);
        }
        header('Cache-Control: public, max-age=' . self::MAX_AGE);
        header('X-Robots-Tag: noindex');
        wp_send_json($isKnown ? Pulse::documentOf($postId) : null, $isKnown ? 200 : 404);
    }
}
