<?php
/** Lets a test set up posts and comments, and read what was stored. */

function test_add_comments( $post, $comments ) {
	global $wpdb;
	$ids = array();
	foreach ( $comments as $comment ) {
		$date = $comment['date'] ?? gmdate( 'Y-m-d H:i:s' );
		$wpdb->insert(
			$wpdb->comments,
			array(
				'comment_post_ID'      => $post,
				'comment_author'       => $comment['author'] ?? 'Other sample reader',
				'comment_author_email' => $comment['email'] ?? 'other@example.com',
				'comment_content'      => $comment['text'],
				'comment_approved'     => $comment['approved'] ?? '1',
				'comment_type'         => $comment['type'] ?? 'comment',
				'comment_parent'       => isset( $comment['under'] ) ? $ids[ $comment['under'] ] : $comment['parent'] ?? 0,
				'user_id'              => $comment['user'] ?? 0,
				'comment_date'         => $date,
				'comment_date_gmt'     => $date,
			)
		);
		$ids[] = $wpdb->insert_id;
	}
	wp_update_comment_count_now( $post );
	return $ids;
}

function test_control( $call ) {
	global $wpdb;
	switch ( $call['do'] ) {
		case 'createPost':
			$post = wp_insert_post(
				$call['fields'] + array(
					'post_title'     => 'A sample post',
					'post_name'      => 'sample-' . bin2hex( random_bytes( 7 ) ),
					'post_content'   => 'Sample text.',
					'post_status'    => 'publish',
					'post_author'    => 1,
					'comment_status' => 'open',
				)
			);
			return array(
				'id'  => $post,
				'url' => get_permalink( $post ),
				'ids' => test_add_comments( $post, $call['comments'] ),
			);
		case 'updatePost':
			return wp_update_post( array( 'ID' => $call['post'] ) + $call['fields'] );
		case 'addComments':
			return test_add_comments( $call['post'], $call['comments'] );
		case 'deleteComment':
			return wp_delete_comment( $call['id'], true );
		case 'trashComment':
			return wp_trash_comment( $call['id'] );
		case 'restoreComment':
			return wp_untrash_comment( $call['id'] );
		case 'ticket':
			return CommentElements\Tickets::ofComment( get_comment( $call['id'] ) );
		case 'approve':
			return wp_set_comment_status( $call['id'], 'approve' );
		case 'pin':
			return CommentElements\Order\Pins::set( get_comment( $call['id'] ), $call['pinned'] ?? true );
		case 'mails':
			return get_post_meta( $call['post'], 'test_mail' );
		case 'stored':
			$rows = $wpdb->get_results( $wpdb->prepare( "SELECT * FROM $wpdb->comments WHERE comment_post_ID = %d ORDER BY comment_ID", $call['post'] ) );
			return array_map(
				fn( $row ) => array(
					'id'       => (int) $row->comment_ID,
					'parent'   => (int) $row->comment_parent,
					'text'     => str_replace( "\r", '', $row->comment_content ),
					'approved' => $row->comment_approved,
					'user'     => (int) $row->user_id,
					'meta'     => get_comment_meta( $row->comment_ID, 'test', true ),
				),
				$rows
			);
		case 'rows':
			$likes = test_setting( 'ourPlugin' ) ? CommentElements\Likes\LikeStore::totalsOn( $call['post'] ) : array();
			$rows  = $wpdb->get_results( $wpdb->prepare( "SELECT comment_ID AS id, comment_content AS text, comment_parent AS parent, comment_approved AS approved, comment_author_email AS email, (SELECT COUNT(*) FROM $wpdb->commentmeta WHERE comment_id = id AND meta_key = '_comment_elements_pinned') AS pins FROM $wpdb->comments WHERE comment_post_ID = %d ORDER BY id", $call['post'] ), ARRAY_A );
			return array_map( fn( $row ) => $row + array( 'likes' => $likes[ $row['id'] ] ?? 0, 'pictures' => count( get_comment_meta( $row['id'], '_comment_elements_pictures', true )['pictures'] ?? array() ) ), $rows );
		case 'updateComment':
			return wp_update_comment( $call['fields'] );
		case 'setStatus':
			return wp_set_comment_status( $call['id'], $call['status'] );
		case 'addUser':
			return wp_insert_user( array( 'user_login' => $call['name'], 'user_pass' => 'password', 'user_email' => $call['email'] ) );
		case 'updateUser':
			return wp_update_user( $call['fields'] );
		case 'deleteUser':
			require_once ABSPATH . 'wp-admin/includes/user.php';
			return wp_delete_user( $call['id'] );
		case 'privacy':
			return apply_filters( "wp_privacy_personal_data_{$call['kind']}", array() )['comment-elements']['callback']( $call['email'], $call['page'] ?? 1 );
		case 'leftovers':
			return $wpdb->get_col( "SELECT option_name FROM $wpdb->options WHERE option_name LIKE '%comment_elements%' OR (option_name = 'cron' AND option_value LIKE '%comment_elements%') UNION SELECT meta_key FROM $wpdb->commentmeta WHERE meta_key LIKE '%comment_elements%'" );
		case 'option':
			return get_option( $call['name'] );
		default:
			return test_mail_control( $call );
	}
}

add_action(
	'wp_loaded',
	function () {
		if ( isset( $_GET['test-control'] ) ) {
			wp_send_json( test_control( json_decode( file_get_contents( 'php://input' ), true ) ) );
		}
		if ( isset( $_GET['test-log-in'] ) ) {
			// WordPress keeps a user's sessions in one row, so of two log-ins at once it would lose one.
			$GLOBALS['wpdb']->query( "SELECT GET_LOCK('test-log-in', 30)" );
			wp_cache_flush();
			wp_set_auth_cookie( get_user_by( 'login', $_GET['test-log-in'] )->ID );
			exit( 'Logged in.' );
		}
	}
);
