<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Likes\LikeStore;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** Handles the `like` action, and reports which comments a reader has liked. */
final class Likes
{
    /**
     * @param \WP_Comment[] $comments
     * @return array<int, array{likes: int, liked: bool}> By id, for the comments that can be liked.
     */
    public static function of(array $comments, Request $request): array
    {
        return LikeStore::statesOf(array_filter($comments, [LikeStore::class, 'isLikable']), self::readerOf($request));
    }

    public static function set(\WP_Comment $comment, Request $request): array
    {
        $reader = self::readerOf($request);
        if (!$reader) {
            throw new Refusal(__('The request is malformed.', 'comment-elements'), 400);
        }
        if (!LikeStore::set($comment, $reader, $request->flag('liked'))) {
            throw new Refusal(__('The like could not be saved.', 'comment-elements'), 500);
        }
        return ['likes' => LikeStore::totalOf($comment), 'liked' => $request->flag('liked')];
    }

    private static function readerOf(Request $request): ?string
    {
        if (is_user_logged_in()) {
            return LikeStore::user(get_current_user_id());
        }
        return Secrets::isUnguessable($request->text('reader')) ? LikeStore::guest($request->text('reader')) : null;
    }
}
