<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Secrets;

defined('ABSPATH') || exit;

/** Each like is a row of its own, so that none is lost when many arrive together. */
final class Likes
{
    /** Its value is the format's version and the reader: `1 user 7`, or `1 guest` with a hash of their token. */
    public const META = '_comment_elements_like';

    public static function ofUser(int $id): string
    {
        return "1 user $id";
    }

    /**
     * @param \WP_Comment[] $comments
     * @return array<int, array{likes: int, liked: bool}> For the public ones.
     */
    public static function of(array $comments, Request $request): array
    {
        $reader = self::readerOf($request);
        update_meta_cache('comment', array_column($comments, 'comment_ID'));
        $states = [];
        foreach (array_filter($comments, [self::class, 'isLikable']) as $comment) {
            $id = (int) $comment->comment_ID;
            // Two requests of one reader's may cross.
            $readers = array_unique(get_comment_meta($id, self::META));
            $states[$id] = ['likes' => count($readers), 'liked' => in_array($reader, $readers, true)];
        }
        return $states;
    }

    public static function set(\WP_Comment $comment, Request $request): array
    {
        $reader = self::readerOf($request);
        if (!$reader) {
            throw new Refusal(__('The request is malformed.', 'comment-elements'), 400);
        }
        $id = (int) $comment->comment_ID;
        wp_cache_delete($id, 'comment_meta');
        if (!$request->flag('liked')) {
            delete_comment_meta($id, self::META, $reader);
        } elseif (!in_array($reader, get_comment_meta($id, self::META), true)) {
            add_comment_meta($id, self::META, $reader);
        }
        return self::of([$comment], $request)[$id];
    }

    public static function isLikable(\WP_Comment $comment): bool
    {
        return $comment->comment_approved === '1' && !in_array($comment->comment_type, ['pingback', 'trackback'], true);
    }

    private static function readerOf(Request $request): ?string
    {
        if (is_user_logged_in()) {
            return self::ofUser(get_current_user_id());
        }
        $token = $request->text('reader');
        return Secrets::isUnguessable($token) ? '1 guest ' . substr(hash('sha256', $token), 0, 32) : null;
    }
}
