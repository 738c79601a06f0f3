<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Features;
use CommentElements\Input;
use CommentElements\PostedComment;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

/** Recognizes a comment's writer by a secret that was posted with the comment. */
final class Authorship
{
    /** `{version, hash}`, with the hash of the writer's secret. Gains `revised` once someone else has changed the text. */
    public const META = '_comment_elements_secret';
    private const FORMAT = 1;

    public static function register(): void
    {
        add_action(PostedComment::ACTION, [self::class, 'keepSecret']);
        add_filter('wp_update_comment_data', [self::class, 'noteRevision'], PHP_INT_MAX, 2);
    }

    public static function keepSecret(\WP_Comment $comment): void
    {
        $secret = Input::posted('comment_elements_secret');
        if (Secrets::isUnguessable($secret) && Features::isOnFor((int) $comment->comment_post_ID, 'editable')) {
            $proof = ['version' => self::FORMAT, 'hash' => hash('sha256', $secret)];
            add_comment_meta((int) $comment->comment_ID, self::META, $proof);
        }
    }

    /** A user's secret stays in the browser after logout, so a user's comment also requires that user to be logged in. */
    public static function isWriter(\WP_Comment $comment, string $secret): bool
    {
        $proof = self::proofOf((int) $comment->comment_ID);
        $hasSecret = $proof && hash_equals($proof['hash'], hash('sha256', $secret));
        return $hasSecret && in_array((int) $comment->user_id, [0, get_current_user_id()], true);
    }

    /** Whether someone other than the writer has changed the text. */
    public static function isRevised(\WP_Comment $comment): bool
    {
        return isset(self::proofOf((int) $comment->comment_ID)['revised']);
    }

    /**
     * @param mixed $data What is about to be saved, or another plugin's error.
     * @param array $old The comment before the update, slashed.
     * @return mixed
     */
    public static function noteRevision($data, $old)
    {
        $isChanged = is_array($data) && !CommentText::isSame($data['comment_content'], wp_unslash($old['comment_content']));
        $proof = $isChanged ? self::proofOf((int) $old['comment_ID']) : null;
        if ($proof) {
            update_comment_meta((int) $old['comment_ID'], self::META, $proof + ['revised' => true]);
        }
        return $data;
    }

    /** WordPress deletes a comment's meta before its row. Keeps the secret's hash, so the writer can retry if PHP dies in between. */
    public static function keepProofUntilGone(int $id): void
    {
        $keep = static function ($isDeleted, $metaId) use ($id) {
            $meta = get_metadata_by_mid('comment', $metaId);
            return $meta && (int) $meta->comment_id === $id && $meta->meta_key === self::META ? true : $isDeleted;
        };
        add_filter('delete_comment_metadata_by_mid', $keep, 10, 2);
        add_action('deleted_comment', static fn () => delete_comment_meta($id, self::META));
    }

    /** Treats this request's changes as the writer's own, so they do not set `revised`. */
    public static function expectOwnChange(): void
    {
        remove_filter('wp_update_comment_data', [self::class, 'noteRevision'], PHP_INT_MAX);
    }

    private static function proofOf(int $id): ?array
    {
        $proof = get_comment_meta($id, self::META, true);
        return is_array($proof) ? $proof : null;
    }
}
