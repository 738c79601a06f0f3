<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\CurrentRequest;

defined('ABSPATH') || exit;

/** Sends a pulse where there is no file for it. The answer is the same for everyone, and any cache may keep it. */
final class PulseRoute
{
    private const SLUG = 'comment-elements-pulse';
    /** Readers change the address every few seconds anyway. */
    private const MAX_AGE = 10;

    public static function register(CurrentRequest $request): void
    {
        if (strpos($request->uri, self::SLUG) !== false) {
            add_action('wp_loaded', static fn () => self::answerIfOwn($request->uri));
        }
    }

    /** For the widget to fill in. Many caches skip or ignore a query, so it is a path wherever the site has such addresses. */
    public static function address(): string
    {
        return self::homePath() . (self::hasPaths() ? self::SLUG . '/{name}/{time}/' : '?' . self::SLUG . '={name}&t={time}');
    }

    /** At any other URL, a cache that ignores some parameters would keep the response as that page. */
    private static function answerIfOwn(string $uri): void
    {
        // A proxy may have taken the site's folder off.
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
            // The file may only have gone missing.
            Pulse::publish($postId);
        }
        // A cache keeps nothing that sets a cookie.
        foreach (['Set-Cookie', 'Expires', 'Pragma'] as $header) {
            header_remove($header);
        }
        header('Cache-Control: public, max-age=' . self::MAX_AGE);
        header('X-Robots-Tag: noindex');
        wp_send_json($isKnown ? Pulse::documentOf($postId) : null, $isKnown ? 200 : 404);
    }
}
