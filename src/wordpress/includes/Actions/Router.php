<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Caches;
use CommentElements\CurrentRequest;
use CommentElements\Features;
use CommentElements\Input;
use CommentElements\Secrets;
use CommentElements\Writing\Formatting;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/**
 * Handles previews, edits, likes and moderation as soon as WordPress has loaded, and renders no page. These are not
 * REST API routes, as many sites close the API to guests, and initializing it doubles the cost.
 */
final class Router
{
    private const PARAMETER = 'comment-elements-action';
    /**
     * For each route: the features of which one must be on, the requests per minute and IP address, the permission
     * check, and the handler. The handler acts only on what the permission check returns.
     */
    private const ROUTES = [
        'states' => [['likes', 'moderate'], 120, [Permissions::class, 'forStates'], [States::class, 'tell']],
        'like' => [['likes'], 60, [Permissions::class, 'forLike'], [Likes::class, 'set']],
        'preview' => [['preview'], 30, [Permissions::class, 'forPreview'], [Preview::class, 'format']],
        'text' => [['editable'], 30, [Permissions::class, 'forEdit'], [Editing::class, 'tellText']],
        'edit' => [['editable'], 30, [Permissions::class, 'forEdit'], [Editing::class, 'edit']],
        'remove' => [['editable'], 30, [Permissions::class, 'forRemoval'], [Editing::class, 'remove']],
        'moderate' => [['moderate'], 0, [Permissions::class, 'forStep'], [Moderation::class, 'act']],
        'pin' => [['moderate'], 0, [Permissions::class, 'forModeration'], [Moderation::class, 'pin']],
    ];
    /** The features that a page outside WordPress, such as a static page, can use. */
    private const GUESTS_FEATURES = ['preview', 'editable', 'likes', 'notify', 'toolbar', 'pictures'];

    public static function register(CurrentRequest $request): void
    {
        $name = Input::query(self::PARAMETER);
        if (!self::isOwnUrl($name, $request)) {
            return;
        }
        Caches::keepOut();
        // Other code may print or flush before the response is ready.
        self::sendHeaders();
        ob_start();
        $bufferLevel = ob_get_level();
        add_action('wp_loaded', static fn () => self::respond($name, $request->uri, $bufferLevel), PHP_INT_MAX);
    }

    /** On any other URL the parameter has no effect, as a cache may ignore the parameter and store the JSON as that page. */
    private static function isOwnUrl(string $name, CurrentRequest $request): bool
    {
        if ($name === '' || !wp_using_themes()) {
            return false;
        }
        // Scripts of earlier releases request the features at the post's URL, always with a token.
        return $request->method === 'POST' || ($name === 'features' && ($request->isForHome() || Secrets::isUnguessable($request->token)));
    }

    private static function respond(string $name, string $uri, int $bufferLevel): void
    {
        try {
            [$body, $status] = [Refusal::insteadOfDying(static fn (): array => self::dispatch($name, $uri)), 200];
        } catch (Refusal $refusal) {
            [$body, $status] = [$refusal->body(), $refusal->getCode()];
        }
        do {
            $isDiscarded = ob_get_level() >= $bufferLevel && ob_end_clean();
        } while ($isDiscarded);

        if (!headers_sent()) {
            self::sendHeaders();
            status_header($status);
        }
        // JSON_HEX_TAG keeps the body harmless even if it goes out as `text/html`.
        echo wp_json_encode($body, JSON_HEX_TAG);
        exit;
    }

    private static function dispatch(string $name, string $uri): array
    {
        if ($name === 'features') {
            $features = self::switchedOn(self::GUESTS_FEATURES, Features::mayDependOnPage() ? url_to_postid($uri) : 0);
            return ['features' => $features] + (in_array('toolbar', $features, true) ? ['formats' => Formatting::kept()] : []);
        }
        if (!isset(self::ROUTES[$name])) {
            throw new Refusal(__('There is no such action.', 'comment-elements'), 404);
        }
        [$features, $perMinute, $permission, $handler] = self::ROUTES[$name];
        $request = new Request($uri);
        self::checkSwitch($features, Features::mayDependOnPage() ? $request->postId() : 0);
        Sender::checkOrigin();
        RateLimit::count($name, $perMinute);
        $subject = $permission($request);
        // The request may have named a post other than the comment's, so check the features again.
        if ($subject instanceof \WP_Comment) {
            self::checkSwitch($features, (int) $subject->comment_post_ID);
        }
        return $handler($subject, $request);
    }

    /** @param string[] $features */
    private static function checkSwitch(array $features, int $postId): void
    {
        if (!self::switchedOn($features, $postId)) {
            throw new Refusal(__('This site has switched that off.', 'comment-elements'), 403);
        }
    }

    /** @param string[] $features */
    private static function switchedOn(array $features, int $postId): array
    {
        return array_values(array_filter($features, static fn (string $name): bool => Features::isOnFor($postId, $name)));
    }

    private static function sendHeaders(): void
    {
        if (headers_sent()) {
            return;
        }
        header('Content-Type: application/json; charset=utf-8');
        header('X-Content-Type-Options: nosniff');
        header('Cache-Control: no-store, private');
        header('X-Robots-Tag: noindex');
        // Never allow credentials, so that no other origin can read a user's nonce.
        header_remove('Access-Control-Allow-Credentials');
        if (Sender::isStaticPage()) {
            header('Access-Control-Allow-Origin: ' . get_http_origin());
        }
    }
}
